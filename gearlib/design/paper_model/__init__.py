"""Design in the papers' own model, which knows only a module rule and a contact load factor."""
