/* How much memory the process can have. */
#ifndef LBQ_CORE_CAPACITY_H
#define LBQ_CORE_CAPACITY_H

/* In bytes: the machine's memory, or less by the limit of a container or a batch job; infinite if
 * unknown. `root` stands before the paths of the system's files, and is empty but in tests. */
double lbq_memory_capacity(const char *root);

#endif
