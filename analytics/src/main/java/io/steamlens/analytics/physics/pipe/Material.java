package io.steamlens.analytics.physics.pipe;

/** The wall roughness of pipe materials. The values for new pipe are from [Çengel and Cimbala 2006], p. 341, and good
 * to ±60 %. That for old steam pipe is from [Zaitsev 2020]. */
public enum Material {
    STEEL(0.045),
    STAINLESS(0.002),
    WROUGHT_IRON(0.046),
    GALVANISED(0.15),
    CAST_IRON(0.26),
    OLD_STEAM_PIPE(0.15);

    private final double millimetres;

    Material(double millimetres) {
        this.millimetres = millimetres;
    }

    /** In m. */
    public double roughness() {
        return millimetres / 1000;
    }
}
