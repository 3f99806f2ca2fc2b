# Save as .github/workflows/wiki.yml. It needs the secret ANTHROPIC_API_KEY, and the variable CODEBASE_WIKI_URL:
# the git URL of Codebase Wiki, best with a tag.
name: Wiki

on:
  push:
    branches: [main]
  pull_request:

concurrency: wiki-${{ github.ref }}

jobs:
  refresh:
    if: github.event_name == 'push'
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - run: npm install --global "$URL"
        env:
          URL: ${{ vars.CODEBASE_WIKI_URL }}
      # Status 3 is the cap. The next push goes on from there.
      - run: codebase-wiki generate . --vault wiki --links relative --provider anthropic --max-cost 2 --yes || test $? = 3
        env:
          ANTHROPIC_API_KEY: ${{ secrets.ANTHROPIC_API_KEY }}
      - run: |
          git add wiki
          git diff --cached --quiet && exit 0
          git -c user.name='Codebase Wiki' -c user.email=wiki@example.invalid commit -m 'Refresh the wiki'
          git push

  changes:
    # A pull request from a fork may not comment.
    if: github.event.pull_request.head.repo.full_name == github.repository
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pull-requests: write
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - run: npm install --global "$URL"
        env:
          URL: ${{ vars.CODEBASE_WIKI_URL }}
      # It needs no key.
      - run: |
          codebase-wiki generate . --vault "$RUNNER_TEMP/vault"
          codebase-wiki changes "$(basename "$PWD")" "origin/$GITHUB_BASE_REF" --vault "$RUNNER_TEMP/vault" > "$RUNNER_TEMP/changes.md"
          head -c 60000 "$RUNNER_TEMP/changes.md" | gh pr comment "$NUMBER" --edit-last --create-if-none --body-file -
        env:
          GH_TOKEN: ${{ github.token }}
          NUMBER: ${{ github.event.number }}
