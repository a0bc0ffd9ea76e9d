package io.steamlens.analytics.physics.pipe;

/** Steel pipe sizes, each with its outside diameter and usual wall in mm, in the series of [EN 10220]. */
public enum NominalSize {
    DN15(21.3, 2.0),
    DN20(26.9, 2.0),
    DN25(33.7, 2.3),
    DN32(42.4, 2.6),
    DN40(48.3, 2.6),
    DN50(60.3, 2.9),
    DN65(76.1, 2.9),
    DN80(88.9, 3.2),
    DN100(114.3, 3.6),
    DN125(139.7, 3.6),
    DN150(168.3, 4.0),
    DN200(219, 4.5),
    DN250(273, 5.0),
    DN300(323.9, 5.6),
    DN350(355.6, 5.6),
    DN400(406.4, 6.3),
    DN450(457, 6.3),
    DN500(508, 6.3),
    DN600(610, 7.1),
    DN700(711, 8.0),
    DN800(813, 8.8),
    DN900(914, 10),
    DN1000(1016, 11),
    DN1200(1219, 12.5);

    private final double outsideMillimetres;
    private final double wallMillimetres;

    NominalSize(double outsideMillimetres, double wallMillimetres) {
        this.outsideMillimetres = outsideMillimetres;
        this.wallMillimetres = wallMillimetres;
    }

    /** The inside diameter in m. */
    public double bore() {
        return (outsideMillimetres - 2 * wallMillimetres) / 1000;
    }

    /** In m. */
    public double outside() {
        return outsideMillimetres / 1000;
    }
}
