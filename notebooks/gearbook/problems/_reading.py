"""Problems on reading a diagram."""
