package org.nomdd.model;

/** The diagram that was asked for would exceed {@link Options#sizeLimit()}. This says nothing about feasibility. */
public final class TooWideException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** An exception whose message states the limit and what to use instead. */
    public TooWideException(String message) {
        super(message);
    }
}
