"""`make course`: slides, student notebooks and problems."""
