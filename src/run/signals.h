/* The signals that ask a run to stop at a checkpoint. */
#ifndef COMMAND_SIGNALS_H
#define COMMAND_SIGNALS_H

void handle_signals(void);

/* The signal that some rank has received since then, or 0. */
int received_signal(void);

#endif
