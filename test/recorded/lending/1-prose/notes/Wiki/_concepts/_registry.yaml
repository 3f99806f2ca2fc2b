# Each concept, with its category and the projects that show it.

convention-over-configuration:
  category: philosophy
  projects: [lending]
dependency-injection:
  category: pattern
  projects: [lending]
fail-fast:
  category: principle
  projects: [lending]
lazy-evaluation:
  category: practice
  projects: [lending]
