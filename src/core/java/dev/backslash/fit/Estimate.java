package dev.backslash.fit;

import dev.backslash.matrix.Matrix;

/**
 * A fit to normalised columns of A and B, before the scaling is undone.
 *
 * @param basis the independent columns of A, which the rows of x belong to
 * @param columnExponents from {@link Scaling#normalise}, for every column of A
 * @param sideExponents likewise for B
 * @param noiseNorms the norm of the whitened residual of each column of B
 * @param freedom the degrees of freedom of those residuals
 */
@SuppressWarnings("ArrayRecordComponent")
record Estimate(
        int[] basis,
        int[] columnExponents,
        int[] sideExponents,
        Matrix x,
        double[] noiseNorms,
        int freedom,
        Spread spread) {}
