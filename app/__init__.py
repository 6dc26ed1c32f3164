"""What people run: the command line in `cli` and `commands`, and the functions behind it, which `kingpost` exports."""
