package org.nomdd.cli.cpsat;

import com.google.ortools.Loader;
import com.google.ortools.util.Domain;
import java.io.File;

/** CP-SAT's native library, which is unpacked into the temporary folder. */
public final class NativeLibrary {
    private NativeLibrary() {}

    /** Loads it once. The message of an {@link IllegalArgumentException} says why that failed. */
    public static void load() {
        try {
            Loader.loadNativeLibraries();
            // The loader can fail in silence, so only a native call shows whether it worked.
            new Domain(0).delete();
        } catch (RuntimeException | LinkageError failure) {
            File folder = new File(System.getProperty("java.io.tmpdir"));
            throw new IllegalArgumentException(
                    "CP-SAT's native library cannot be loaded from the temporary folder " + folder + ": "
                            + fault(folder) + "; name another with, for example, JAVA_OPTS=-Djava.io.tmpdir=$HOME",
                    failure);
        }
    }

    private static String fault(File folder) {
        if (!folder.isDirectory()) {
            return "there is no such folder";
        }
        return folder.canWrite()
                ? "it is full, or programs may not run from it, or CP-SAT does not support this system"
                : "it cannot be written";
    }
}
