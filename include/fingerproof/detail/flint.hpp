// Arb's headers, wherever the installed version keeps them. GMP and MPFR must precede FLINT.
#pragma once

#include <gmp.h>
#include <mpfr.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>

#if __FLINT_VERSION >= 3
#include <flint/acb.h>
#include <flint/acb_poly.h>
#include <flint/arb.h>
#include <flint/arf.h>
#include <flint/mag.h>
#else
#include <acb.h>
#include <acb_poly.h>
#include <arb.h>
#endif
