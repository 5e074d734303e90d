#include "rigor/krawczyk.hpp"

#include "ball/error_term.hpp"

namespace fingerproof::rigor {

Vector2 solve(const Matrix2& J, const Vector2& F) {
    const Real determinant = J[0][0] * J[1][1] - J[0][1] * J[1][0];
    return {(J[1][1] * F[0] - J[0][1] * F[1]) / determinant, (J[0][0] * F[1] - J[1][0] * F[0]) / determinant};
}

Vector2 krawczyk(const Box2& box, const Vector2& value, const Matrix2& jacobian) {
    const Matrix2 middle{
        {{jacobian[0][0].mid(), jacobian[0][1].mid()}, {jacobian[1][0].mid(), jacobian[1][1].mid()}}};
    const Matrix2 columns{solve(middle, {1, 0}), solve(middle, {0, 1})};
    Vector2 K;
    for (std::size_t i = 0; i < 2; ++i) {
        const Vector2 Y{columns[0].at(i).mid(), columns[1].at(i).mid()};
        Bound spread;
        for (std::size_t j = 0; j < 2; ++j) {
            const Real entry = (i == j ? 1 : 0) - Y[0] * jacobian[0].at(j) - Y[1] * jacobian[1].at(j);
            spread += upper_abs(entry) * upper_abs(Real(box.at(j).width() / 2));
        }
        K.at(i) = (Real(box.at(i).middle()) - Y[0] * value[0] - Y[1] * value[1])
                      .widened(error_term("krawczyk.spread", spread));
    }
    return K;
}

} // namespace fingerproof::rigor
