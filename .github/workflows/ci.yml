# This workflow has been checked with actionlint, but has not run on GitHub yet.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          # The packages are compared with version 1.0.0, which is built from its commit.
          fetch-depth: 0
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: |
            8.0.x
            10.0.x
      - run: .ci/run

  other:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      # Windows needs no setting for line ends, because .gitattributes overrides core.autocrlf.
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: |
            8.0.x
            10.0.x
      - run: dotnet run --project samples/Quickstart
      - run: dotnet test
      - name: The library's tests on net10.0, net8.0 and .NET Framework
        if: runner.os == 'Windows'
        run: dotnet test tests/Dtc.CcfRecords.Tests -c Release -p:AllTargets=true
