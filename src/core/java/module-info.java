import org.jspecify.annotations.NullMarked;

/** Octave's {@code A \ b} and the linear algebra around it. Run with {@code --enable-native-access=dev.backslash}. */
@NullMarked
module dev.backslash {
    requires ch.randelshofer.fastdoubleparser;
    requires dev.backslash.natives;
    requires transitive org.jspecify;

    exports dev.backslash;
    exports dev.backslash.matrix;
    exports dev.backslash.runtime;
}
