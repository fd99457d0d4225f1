#include "signals.h"

#include "../base/ranks.h"

#include <signal.h>
#include <time.h>

static _Atomic int stop_signal;

/* A second Ctrl-C does not wait for the step. One that just follows is the same request, sent both
 * to the process and to its group. */
static void ask_to_stop(int number) {
    static _Atomic time_t first_asked;
    if (!stop_signal) {
        first_asked = time(NULL);
        stop_signal = number;
    } else if (number == SIGINT && time(NULL) - first_asked >= 2) {
        (void)signal(number, SIG_DFL);
        (void)raise(number);
    }
}

void handle_signals(void) {
    struct sigaction action = {.sa_handler = ask_to_stop, .sa_flags = SA_RESTART};
    (void)sigemptyset(&action.sa_mask);
    (void)sigaction(SIGINT, &action, NULL);
    (void)sigaction(SIGTERM, &action, NULL);
    (void)sigaction(SIGUSR1, &action, NULL); /* mpirun passes it on, and does not kill after it */
    /* These become write errors, which lose nothing. */
    (void)signal(SIGXFSZ, SIG_IGN);
    (void)signal(SIGPIPE, SIG_IGN);
}

int received_signal(void) {
    return (int)greatest_of_ranks(stop_signal);
}
