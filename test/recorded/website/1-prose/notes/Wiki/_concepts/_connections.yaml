# The concepts that each two projects share, in both directions.
