"""Reading any table, as people write them. Nothing here knows what the columns mean: a `Schema` says that."""
