package io.steamlens.analytics.config;

/**
 * Where something stands in a document.
 *
 * @param path the keys that lead to it, such as {@code assets.main.path[2].bore}, with items counted from 1
 */
public record Place(int line, String path) {
    public static final Place TOP = new Place(1, "");

    public Place key(String key, int keyLine) {
        return new Place(keyLine, path.isEmpty() ? key : path + "." + key);
    }

    public Place item(int index, int itemLine) {
        return new Place(itemLine, path + "[" + (index + 1) + "]");
    }
}
