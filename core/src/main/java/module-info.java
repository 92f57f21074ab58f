/** The No-Overlap constraint on decision diagrams: plain data in {@code org.nomdd}, solvers through the SPI. */
@org.jspecify.annotations.NullMarked
module org.nomdd {
    requires static org.jspecify;

    exports org.nomdd;
    exports org.nomdd.model;
    exports org.nomdd.spi;
}
