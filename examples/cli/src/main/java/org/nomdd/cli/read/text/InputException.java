package org.nomdd.cli.read.text;

/** A file cannot be read. The message is complete: it names the file, the place and the cause. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    InputException(String message) {
        super(message);
    }
}
