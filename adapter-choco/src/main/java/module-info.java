/** No-Overlap as a global constraint of the Choco solver. Start from {@link org.nomdd.choco.NoOverlap}. */
@org.jspecify.annotations.NullMarked
module org.nomdd.choco {
    requires transitive org.chocosolver.solver;
    requires transitive org.nomdd;
    requires static org.jspecify;

    exports org.nomdd.choco;
}
