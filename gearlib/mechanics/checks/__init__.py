"""Whether a train can be built: its margins as numbers, then as a report with remedies and advice."""
