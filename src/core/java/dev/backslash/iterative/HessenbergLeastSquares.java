package dev.backslash.iterative;

import dev.backslash.Complex;
import dev.backslash.ElementType;
import dev.backslash.internal.array.Elements;
import dev.backslash.internal.memory.Scratch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The small problem of GMRES, min norm(beta e1 - H y), kept triangular by rotations as H gains columns: R y = g. */
final class HessenbergLeastSquares {
    /** Allows for the error in A V = V H, in units of eps norm(H). */
    private static final double ROUNDINGS = 32;

    private final Elements incoming;
    private final List<Column> columns = new ArrayList<>();
    private int order;
    /** The last element of the rotated right-hand side. The rotations keep it real. */
    private double residual;
    /** The root of the summed squares of the steps in y, which gauges its size. */
    private double travelled;
    /** The largest 1-norm of a column so far. */
    private double normH;

    private int trustedOrder;
    private double trustedResidual;

    /** A column of R, whose diagonal is real, and the rotation [conj(c) s; -s c] that made it. */
    private static final class Column {
        final double[] re;
        final double[] im;
        Complex cosine = Complex.ONE;
        double sine;
        Complex g = Complex.ZERO;

        Column(int length) {
            re = new double[length];
            im = new double[length];
        }
    }

    private double[] yRe = new double[0];
    private double[] yIm = new double[0];

    HessenbergLeastSquares(int capacity, Scratch scratch) {
        incoming = Elements.allocate(ElementType.COMPLEX_DOUBLE, capacity, scratch);
    }

    void start(double beta) {
        order = 0;
        residual = beta;
        travelled = 0;
        trustedOrder = 0;
        trustedResidual = beta;
    }

    /** The order at which the residual is least, once rounding in proportion to y is allowed for. */
    int trustedOrder() {
        return trustedOrder;
    }

    /** That least residual. */
    double trustedResidual() {
        return trustedResidual;
    }

    int order() {
        return order;
    }

    double residual() {
        return Math.abs(residual);
    }

    /** Where the next column of H goes, down to its diagonal. */
    Elements nextColumn() {
        return incoming;
    }

    /**
     * Takes in the next column, with {@code below} under its diagonal. Returns false, and leaves it out, if it would make R
     * singular or move an iterate of the given size by less than rounding does.
     */
    boolean extend(double below, double eps, double sizeOfX) {
        Column column = rotatedColumn();
        double size = below;
        for (int i = 0; i <= order; i++) {
            size += Math.abs(column.re[i]) + Math.abs(column.im[i]);
        }
        Complex top = new Complex(column.re[order], column.im[order]);
        double diagonal = Math.hypot(top.abs(), below);
        if (diagonal <= eps * size) {
            return false;
        }
        column.re[order] = diagonal;
        column.cosine = top.divide(diagonal);
        column.sine = below / diagonal;
        column.g = column.cosine.conj().times(residual);

        // y moves by R \ (g(k) e_k).
        Arrays.fill(yRe, 0, order, 0);
        Arrays.fill(yIm, 0, order, 0);
        yRe[order] = column.g.real();
        yIm[order] = column.g.imag();
        double step = substitute(order + 1);
        if (step <= eps * Math.hypot(sizeOfX, travelled)) {
            return false;
        }
        travelled = Math.hypot(travelled, step);
        residual *= -column.sine;
        order++;
        normH = Math.max(normH, size);
        double attainable = residual() + ROUNDINGS * eps * normH * travelled;
        if (attainable <= trustedResidual) {
            trustedOrder = order;
            trustedResidual = attainable;
        }
        return true;
    }

    /** -y for the first k columns, valid until the next column is written. */
    Elements negatedSolution(int k) {
        for (int i = 0; i < k; i++) {
            yRe[i] = columns.get(i).g.real();
            yIm[i] = columns.get(i).g.imag();
        }
        substitute(k);
        for (int i = 0; i < k; i++) {
            incoming.set(i, -yRe[i], -yIm[i]);
        }
        return incoming;
    }

    private Column rotatedColumn() {
        if (columns.size() == order) {
            columns.add(new Column(order + 1));
            yRe = new double[order + 1];
            yIm = new double[order + 1];
        }
        Column column = columns.get(order);
        double re = incoming.re(0);
        double im = incoming.im(0);
        for (int i = 0; i < order; i++) {
            Complex c = columns.get(i).cosine;
            double s = columns.get(i).sine;
            double nextRe = incoming.re(i + 1);
            double nextIm = incoming.im(i + 1);
            column.re[i] = c.real() * re + c.imag() * im + s * nextRe;
            column.im[i] = c.real() * im - c.imag() * re + s * nextIm;
            re = c.real() * nextRe - c.imag() * nextIm - s * re;
            im = c.real() * nextIm + c.imag() * nextRe - s * im;
        }
        column.re[order] = re;
        column.im[order] = im;
        return column;
    }

    /** y = R \ y for the leading k columns; returns its norm. */
    private double substitute(int k) {
        double norm = 0;
        for (int j = k - 1; j >= 0; j--) {
            Column column = columns.get(j);
            double re = yRe[j] /= column.re[j];
            double im = yIm[j] /= column.re[j];
            for (int i = 0; i < j; i++) {
                yRe[i] -= column.re[i] * re - column.im[i] * im;
                yIm[i] -= column.re[i] * im + column.im[i] * re;
            }
            norm = Math.hypot(norm, Math.hypot(re, im));
        }
        return norm;
    }
}
