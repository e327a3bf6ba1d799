package dev.backslash;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides where warnings go. Outside any block they go to the {@link System.Logger} named {@code dev.backslash}. A block
 * governs the thread that runs it, and the innermost block wins.
 *
 * {@snippet :
 * List<Warning> seen = new ArrayList<>();
 * Matrix x = Warnings.collect(seen::add, () -> Solve.mldivide(a, b));
 * }
 */
public final class Warnings {
    private static final ScopedValue<Consumer<Warning>> HANDLER = ScopedValue.newInstance();

    private Warnings() {}

    /** {@return the result of {@code block}, whose warnings go to {@code collector} as they arise} */
    public static <T extends @Nullable Object> T collect(Consumer<? super Warning> collector, Supplier<T> block) {
        Objects.requireNonNull(collector, "collector");
        Consumer<Warning> outer = handler();
        return ScopedValue.where(
                        HANDLER, warning -> ScopedValue.where(HANDLER, outer).run(() -> collector.accept(warning)))
                .call(block::get);
    }

    /** Runs {@code block}, whose warnings go to {@code collector} as they arise. */
    public static void collect(Consumer<? super Warning> collector, Runnable block) {
        collect(collector, supplier(block));
    }

    /** {@return the result of {@code block}, whose warnings are dropped} */
    public static <T extends @Nullable Object> T ignore(Supplier<T> block) {
        return collect(_ -> {}, block);
    }

    /** Runs {@code block}, whose warnings are dropped. */
    public static void ignore(Runnable block) {
        ignore(supplier(block));
    }

    /**
     * {@return the result of {@code block}}
     *
     * @throws NumericalException at the first warning, with its identifier and text
     */
    public static <T extends @Nullable Object> T asErrors(Supplier<T> block) {
        return collect(
                warning -> {
                    throw new NumericalException(warning.identifier(), warning.message());
                },
                block);
    }

    /**
     * Runs {@code block}.
     *
     * @throws NumericalException at the first warning, with its identifier and text
     */
    public static void asErrors(Runnable block) {
        asErrors(supplier(block));
    }

    /** Issues a warning: {@code warning(id, text)}. A collector that calls this passes the warning on to the enclosing block. */
    public static void warn(Warning warning) {
        handler().accept(Objects.requireNonNull(warning, "warning"));
    }

    private static Supplier<Runnable> supplier(Runnable block) {
        return () -> {
            block.run();
            return block;
        };
    }

    private static Consumer<Warning> handler() {
        return HANDLER.orElse(Warnings::log);
    }

    private static void log(Warning warning) {
        System.getLogger("dev.backslash").log(System.Logger.Level.WARNING, warning.toString());
    }
}
