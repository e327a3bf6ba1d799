module consumer {
    requires dev.backslash;
}
