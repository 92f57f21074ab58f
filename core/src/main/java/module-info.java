/** The No-Overlap constraint on decision diagrams: plain data in {@code org.nomdd}, solvers through the SPI. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The adapters are compiled after core.
module org.nomdd {
    requires static org.jspecify;

    exports org.nomdd;
    exports org.nomdd.model;
    exports org.nomdd.spi;
    exports org.nomdd.network to
            org.nomdd.choco,
            org.nomdd.maxicp,
            org.nomdd.ortools;
    exports org.nomdd.search to
            org.nomdd.choco,
            org.nomdd.maxicp;
    exports org.nomdd.shop to
            org.nomdd.choco,
            org.nomdd.maxicp,
            org.nomdd.ortools;
}
