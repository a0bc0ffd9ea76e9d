package io.steamlens.ingest.file;

import java.util.Locale;
import java.util.regex.Pattern;

/** The words that head each kind of column, in the commoner languages. They are hints: a column's cells have the last word. */
enum Word {
    TIME(
            ".*(time|date|stamp|zeit|datum|aika|päivä|pvm|klo|tid|dato|clock|epoch|fecha|hora|heure|horodat|tijd|czas|čas|zaman|tarih|время|дата|时间|時間|時刻|日期|日時|日付|시간|일시).*|ts|t|data|ora|utc"),
    START(
            "(interval|period)?(start|begin|from|von|beginn|anfang|alku|från|fra|inicio|início|desde|début|inizio|начало|开始|開始).*|.*(start|starting|beginning|from)"),
    END(
            "(interval|period|hour|time|date)?(end|ende|ending|stop|finish|to|until|bis|loppu|till|til|slut|fin|final|fim|hasta|fine|конец|结束|終了)(date|time|datetime|timestamp|zeit|datum|aika|tid|时间|時刻)?(utc|local)?|he|(intervall|perioden|zeitraum|jakson|periodens)(ende|loppu|slut)|fin(de|del)(période|periodo|período|intervalo)"),
    /** Of a time at which something else than the reading happened. */
    EVENT(
            ".*(max|máx|tmx|tmn|min(?!ute)|peak|last|next|due|modif|updat|creat|receiv|insert|export|report|calib|kalib|servic|maint|install).*"),
    DURATION(
            ".*(run|down|up|idle|operating|stop|firing)(ning)?(time|hours)|.*(duration|dauer|laufzeit|kesto|duración|durée).*"),
    YEAR("year|yyyy|yr|jahr|vuosi|år|año|ano|anno|année|год|年"),
    MONTH("month|mm|mo|monat|kk|kuukausi|månad|mes|mês|mese|mois|месяц|月"),
    DAY("day|dd|tag|pv|päivä|dag|día|dia|giorno|jour|день|日"),
    HOUR("hour(ending|beginning|ofday)?|hh|hr|he|hhmm|stunde|tunti|timme|hora|ora|heure|uur|godzina|hodina|час|时|時"),
    MINUTE("minute|minuutti|minut|minuto|分"),
    SECOND("second|sec|sekunde|sekunti|segundo|秒"),
    MILLISECOND("millitm|ms|msec|millis|milliseconds?"),
    ZONE("(time)?zone|tz|(utc|gmt)offset|zeitzone"),
    NAME(
            "(tag|var|variable|variablen|signal|point|item|node|series|sensor|metric|channel|entity|value(?=id|name)|positio|tunnus)?(name|id|path)?|nimi|namn|navn|nombre|etiqueta|nome|nom|naam|nazwa|тег|имя|名称|位号|タグ"),
    EQUIPMENT(
            ".*(boiler|kessel|kattila|caldera|chaudière|pump|fan|motor|valve|burner|compressor|turbine|equipment|device|machine|asset|meter|station|site|plant|anlage|location|line|unit).*"),
    VALUE(
            "(var|tag|raw|num|float|double|int|real|mess|v)?(value|val|wert|arvo|värde|verdi|værdi|reading|valor|valeur|valore|waarde|wartość|hodnota|érték|değer|значение|数值|值|値|값)y?\\d*"),
    UNIT(
            "(eng|engineering)?(units?|uom|einheit|yksikkö|enhet|enhed|unidad|unidade|unité|unità|eenheid|jednostka|单位|単位)"),
    /** Of text that is about a row, and never says what the row is of. */
    NOTE(
            ".*(comment|remark|note|flags?|marker|shift|operator|user|mode|state|kommentar|bemerkung|schicht|vuoro|turno|annotat|period)s?"),
    ROW_NUMBER("|no|nr|num|n|record|recno|row|index|idx|id|seq|scan|unnamed0");

    private final Pattern pattern;

    Word(String regex) {
        pattern = Pattern.compile(regex);
    }

    /** In lower case, and with no spaces or signs. */
    static String letters(String heading) {
        StringBuilder letters = new StringBuilder();
        for (char c : heading.toLowerCase(Locale.ROOT).toCharArray()) {
            if (Character.isLetterOrDigit(c)) {
                letters.append(c);
            }
        }
        return letters.toString();
    }

    boolean heads(String heading) {
        String letters = heading.length() < 500 ? letters(Heading.of(heading).name()) : "";
        return (!letters.isEmpty() || this == ROW_NUMBER)
                && pattern.matcher(letters).matches();
    }
}
