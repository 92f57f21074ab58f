/** No-Overlap as a constraint of the MaxiCP solver. Start from {@link org.nomdd.maxicp.NoOverlapMdd}. */
@org.jspecify.annotations.NullMarked
module org.nomdd.maxicp {
    requires transitive org.maxicp;
    requires transitive org.nomdd;
    requires static org.jspecify;

    exports org.nomdd.maxicp;
}
