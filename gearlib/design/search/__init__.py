"""What rated design and the papers' model share: reducers, catalogues of stages, and the search that chains them."""
