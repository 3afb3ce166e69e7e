"""One file per kind of figure. A file `rim_hooks.py` that sets `KIND` is the kind `rim-hooks`."""
