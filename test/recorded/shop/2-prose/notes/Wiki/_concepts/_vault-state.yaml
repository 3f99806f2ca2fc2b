# When each project last changed.

vault-schema-version: 2
last-global-audit: null
projects:
  shop:
    last-educator-run: 2027-01-05
    last-audit: null
    concept-count: 4
