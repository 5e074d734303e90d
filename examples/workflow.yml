# A workflow for GitHub Actions that holds your code's results against fingerproof. Copy it to .github/workflows/,
# and change the three lines that are marked.
name: reference values
on: [push, pull_request]

env:
  FINGERPROOF_URL: https://example.org/fingerproof.git  # change: a clone of fingerproof
  FINGERPROOF_COMMIT: main  # change: a commit, so that the cache stays true

jobs:
  check:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update && apt-get install -y git ca-certificates
      - uses: actions/checkout@v4
      - uses: actions/cache@v4
        with:
          path: /opt/fingerproof
          key: fingerproof-debian-12-${{ env.FINGERPROOF_COMMIT }}
      - name: Install the libraries, and build the program unless it is cached
        run: |
          git clone "$FINGERPROOF_URL" /tmp/fingerproof
          cd /tmp/fingerproof
          git checkout "$FINGERPROOF_COMMIT"
          scripts/install-packages build
          if [ ! -x /opt/fingerproof/bin/fingerproof ]; then
            cmake -S . -B build -DFINGERPROOF_TESTS=OFF
            cmake --build build --parallel 2
            cmake --install build --prefix /opt/fingerproof
          fi
      - name: Write the results
        run: ./my-code > results.csv  # change: your own program
      - name: Check them
        run: /opt/fingerproof/bin/fingerproof check results.csv --model full --rtol 1e-8 --strict
