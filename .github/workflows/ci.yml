name: ci

on: [push, pull_request]

permissions:
  contents: read

jobs:
  same-numbers:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - name: Quick tests
        run: dotnet test
      - name: Slow tests
        run: dotnet test --no-build --filter Tier=Slow
      - name: Spot check of the committed figures
        run: dotnet build Reproduce.proj -t:Verify -p:Trials=1
