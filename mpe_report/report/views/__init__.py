"""What the templates are given: every choice is made here, so that they only arrange it."""
