package org.nomdd.diagram;

/**
 * How large an exact diagram may grow before its compile gives up.
 *
 * @param width the most nodes in a layer
 * @param size the most nodes and edges
 * @param forecasts whether to give up as soon as the size looks set to be exceeded, which can be wrong
 */
public record CompileLimits(int width, long size, boolean forecasts) {
    private static final int FORECAST_LAYERS = 16;

    /** Any diagram of at most this size. */
    public static CompileLimits upTo(long size) {
        return new CompileLimits(Integer.MAX_VALUE, size, false);
    }

    /** Expects one more step of the same growth, and then layers of that size for half of the way that is left. */
    boolean looksExceeded(long soFar, long lastLayer, double growth, int layersLeft) {
        return forecasts && soFar + lastLayer * growth * Math.min(layersLeft / 2, FORECAST_LAYERS) > size;
    }
}
