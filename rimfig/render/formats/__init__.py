"""One file per output format. A file `pdf.py` that sets `FORMAT` is the format `pdf`."""
