"""Typed specs that turn core values into scenes. Each file in `kinds/` is one kind of figure."""
