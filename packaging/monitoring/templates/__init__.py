"""One catalog of columns and alerts, and a writer for each monitoring system."""
