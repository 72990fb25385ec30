"""The logic: terms, their values, the kernel's four rules, and tactics on top of those."""
