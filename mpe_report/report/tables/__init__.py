"""The report's tables, as plain rows of text that one template prints."""
