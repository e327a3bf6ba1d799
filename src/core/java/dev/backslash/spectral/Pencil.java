package dev.backslash.spectral;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.InvalidArgumentException;
import dev.backslash.internal.array.DenseArray;
import dev.backslash.internal.array.Op;
import dev.backslash.internal.memory.Allocator;
import dev.backslash.internal.memory.Scratch;
import dev.backslash.matrix.Matrix;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/** The problem A x = lambda B x, in double precision, and the standard problems that {@link RitzSearch} solves for it. */
final class Pencil {
    final int order;

    /** Whether A and B are both Hermitian. */
    final boolean hermitian;

    final ElementType type;

    /** Null for the identity, and until a given factor has been multiplied out. */
    private @Nullable Matrix b;

    private @Nullable MassFactor factor;
    private boolean factorKnown;

    /** {@code b} has been checked, and is B or its Cholesky factor, as the options say. */
    Pencil(int order, ElementType typeOfA, boolean hermitianA, @Nullable Matrix b, EigsOptions.Fields options) {
        this.order = order;
        this.type =
                typeOfA.isComplex() || (b != null && b.isComplex()) ? ElementType.COMPLEX_DOUBLE : ElementType.DOUBLE;
        this.hermitian = hermitianA && (b == null || options.cholB || b.isHermitian());
        this.factorKnown = b == null || options.cholB;
        this.factor = b != null && options.cholB ? MassFactor.given(b.toDouble(), options.permB) : null;
        this.b = b == null || options.cholB ? null : b.toDouble();
    }

    boolean isStandard() {
        return b == null && factor == null;
    }

    boolean isRealSymmetric() {
        return hermitian && !type.isComplex();
    }

    /** B, or null for the identity. */
    @Nullable
    Matrix b() {
        if (b == null && factor != null) {
            b = factor.matrix();
        }
        return b;
    }

    /** Null if B is the identity, or is not positive definite. */
    private @Nullable MassFactor factor() {
        if (!factorKnown && b != null) {
            factor = b.isHermitian() ? MassFactor.of(b) : null;
            factorKnown = true;
        }
        return factor;
    }

    /** Whether every eigenvalue is sure to be real. */
    boolean isDefinite() {
        return hermitian && (factor() != null || b == null);
    }

    /** The pairs at an edge of the spectrum, from F' \ A / F. */
    RitzPairs edge(RitzSearch search, ColumnMap a, SearchOperator.Origin origin, Criterion criterion, int k) {
        SearchOperator operator = new SearchOperator(order, type, hermitian, origin, a);
        MassFactor f = factor();
        if (f == null && b != null) {
            throw new InvalidArgumentException("eigs: B must be Hermitian positive definite, unless sigma is a number");
        }
        if (f == null) {
            return search.find(operator, criterion, k);
        }
        try (Scratch scratch = new Scratch()) {
            ColumnMap reduced = f.solve(Op.PLAIN, type, scratch)
                    .then(a, operator.column(scratch))
                    .then(f.solve(Op.ADJOINT, type, scratch), operator.column(scratch));
            RitzPairs found = search.find(operator.withMap(reduced), criterion, k);
            return found.withVectors(
                    f.solve(Op.PLAIN, found.vectors().type(), scratch).applyToEach(found.vectors()));
        }
    }

    /** The element type of the resolvent at a shift. */
    ElementType typeAt(Complex shift) {
        return shift.imag() == 0 ? type : type.complex();
    }

    /** The largest values 1 / (lambda - shift) with their vectors, given the map x to (A - shift B) \ x. */
    RitzPairs dominant(RitzSearch search, ColumnMap solve, SearchOperator.Origin origin, Complex shift, int k) {
        SearchOperator operator =
                new SearchOperator(order, typeAt(shift), shift.imag() == 0 && isDefinite(), origin, solve);
        MassFactor f = operator.hermitian() ? factor() : null;
        try (Scratch scratch = new Scratch()) {
            if (f != null) {
                return dominantOfDefinite(search, operator, f, k, scratch);
            }
            // (A - shift B) \ B has the same vectors for any B.
            Matrix mass = b();
            ColumnMap map = mass == null
                    ? solve
                    : ColumnMap.product(Op.PLAIN, mass, operator.type()).then(solve, operator.column(scratch));
            return normalised(search.findDominant(operator.withMap(map), k));
        }
    }

    /** From the Hermitian F (A - shift B) \ F', whose vectors are y = F x. */
    private RitzPairs dominantOfDefinite(
            RitzSearch search, SearchOperator solve, MassFactor f, int k, Scratch scratch) {
        ColumnMap half = f.product(Op.ADJOINT, type, scratch).then(solve.map(), solve.column(scratch));
        ColumnMap whole = half.then(f.product(Op.PLAIN, type, scratch), solve.column(scratch));
        RitzPairs found = search.findDominant(solve.withMap(whole), k);
        DoubleSummaryStatistics sizes = found.distancesFrom(Complex.ZERO);
        if (!(sizes.getMax() < ShiftInvert.WIDEST_SPREAD * sizes.getMin())) {
            return found.withVectors(f.solve(Op.PLAIN, type, scratch).applyToEach(found.vectors()));
        }
        // x = (A - shift B) \ F' y / theta, which unlike F \ y stays accurate when B is ill-conditioned.
        DenseArray x = half.applyToEach(found.vectors());
        for (int j = 0; j < found.count(); j++) {
            Columns.scale(x.column(j), 1 / found.values()[j].real());
        }
        return found.withVectors(x);
    }

    /** Scales each vector to x' B x = 1, where that product is positive. */
    RitzPairs normalised(RitzPairs pairs) {
        Matrix mass = b();
        if (mass == null) {
            return pairs;
        }
        DenseArray x = pairs.vectors().copy(pairs.vectors().type().promote(type), Allocator.MANAGED);
        DenseArray images = ColumnMap.product(Op.PLAIN, mass, x.type()).applyToEach(x);
        for (int j = 0; j < pairs.count(); j++) {
            double square = Columns.dot(x.column(j), images.column(j));
            if (square > 0 && Double.isFinite(square)) {
                Columns.scale(x.column(j), 1 / Math.sqrt(square));
            }
        }
        return pairs.withVectors(x);
    }
}
