"""From the files that an engineer writes to a checked, immutable profile."""
