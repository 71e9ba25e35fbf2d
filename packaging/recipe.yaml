# packaging/build runs this on the Linux wheel that it has just made.
package:
  name: exceed
  version: ${{ env.get("EXCEED_VERSION") }}

source:
  path: ${{ env.get("EXCEED_WHEEL") }}

build:
  python:
    version_independent: true
    entry_points:
      - exceed = exceed_program:main
  dynamic_linking:
    binary_relocation: false
  script:
    - $PYTHON -m pip install --no-deps --no-index --no-compile exceed-*.whl
    # The environment's own OpenSSL takes the place of the wheel's, so that conda keeps it up to date.
    - cd "$SP_DIR/exceed_program/native"
    - rm libssl.so.3 libcrypto.so.3 OpenSSL-LICENSE.txt
    - patchelf --set-rpath '$ORIGIN:$ORIGIN/../../../..' Exceed.Cli Exceed.Cli.avx512

requirements:
  build:
    - patchelf
  host:
    - python 3.12.*
    - pip
  run:
    - __glibc >=2.28
    - openssl 3.*
    - python >=3.11
    - numpy
    - pandas
    - scipy
    - xarray
  ignore_run_exports:
    from_package:
      - python

tests:
  - script:
      - exceed init project
      - exceed run demo -C project
      - python -c "import exceed"

about:
  summary: How much more likely did dry soil make this heatwave? Event attribution from ERA5, stations and climate models.
  license: MIT
