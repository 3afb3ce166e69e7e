"""Scenes written as bytes. Each file in `formats/` is one format."""
