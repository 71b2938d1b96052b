"""The proposal and the technical report, as PDFs."""
