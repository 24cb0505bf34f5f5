"""Gets pieces of work done: on the machine's cores, and only where the last run has not left their results."""
