"""The chapters' long computations: searches, scans and second routes. Import the module of one chapter."""
