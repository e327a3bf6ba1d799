package dev.backslash.spectral;

/** Watches {@code eigs} or {@code svds}. It runs on the calling thread, and what it throws ends the run. */
@FunctionalInterface
public interface EigsListener {
    /**
     * Called after each iteration, which is one restart of the Lanczos or Arnoldi process.
     *
     * @param iteration counted from 1, and onwards if the search is run again
     * @param residual the largest estimated relative residual among the wanted values; they have converged once it is at
     *     most the tolerance
     */
    void onIteration(int iteration, double residual);
}
