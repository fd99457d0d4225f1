/* The limits of containers and batch jobs, in made-up copies of the system's files. */
#include "command/command.h"
#include "core/capacity.h"

static void the_least_limit_of_a_group_and_its_ancestors_holds(void **state) {
    (void)state;
    const double machine = lbq_memory_capacity(".");
    assert_true(machine > 1e8 && isfinite(machine));
    assert_int_equal(shell("mkdir -p proc/self sys/fs/cgroup/job/task"), 0);
    write_file("proc/self/cgroup", "0::/job/task\n");
    write_file("sys/fs/cgroup/job/task/memory.max", "max\n");
    assert_near(lbq_memory_capacity("."), machine, 0);
    write_file("sys/fs/cgroup/job/memory.max", "5000000\n");
    write_file("sys/fs/cgroup/memory.max", "7000000\n");
    assert_near(lbq_memory_capacity("."), 5e6, 0);
}

static void an_old_container_finds_its_limit_at_the_top(void **state) {
    (void)state;
    assert_int_equal(shell("mkdir -p proc/self sys/fs/cgroup/memory"), 0);
    write_file("proc/self/cgroup", "5:cpu,cpuacct:/box/a\n4:memory:/box/a\n0::/\n");
    write_file("sys/fs/cgroup/memory/memory.limit_in_bytes", "3000000\n");
    assert_near(lbq_memory_capacity("."), 3e6, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        COMMAND_TEST(the_least_limit_of_a_group_and_its_ancestors_holds),
        COMMAND_TEST(an_old_container_finds_its_limit_at_the_top),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
