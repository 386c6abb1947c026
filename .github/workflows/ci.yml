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

  python:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - name: Build and install the wheel
        run: pip install . ruff mypy nbclient ipykernel
      - name: Sample notebook
        run: jupyter execute samples/notebook/paper.ipynb
      - name: Lint and types
        if: runner.os == 'Linux'
        run: ruff check && ruff format --check && mypy
