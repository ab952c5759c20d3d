"""Problems on choosing teeth, and on judging a choice."""
