"""Speed and accuracy, measured beside other programs. See docs/validation.md."""
