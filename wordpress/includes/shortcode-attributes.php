<?php
// Reads a shortcode's attributes. WordPress's own reader cuts a value in curly quotes at its first space.

namespace MbbWidgets;

defined( 'ABSPATH' ) || exit;

/**
 * A quote closes a value only where another attribute or the end follows, so `FIELD(agent_id,'1')` and
 * `o'fallon` can stand in either kind. After a digit, editors turn a closing quote into a prime.
 */
const SHORTCODE_ATTRIBUTE = <<<'REGEX'
/(?<name>[\w-]+) (?: \s*=\s* (?|
	  ["“”„″«»] (?<value>.*?) ["“”″«»] (?=[\s\w-]*(?:=|$))
	| ['‘’‚′]   (?<value>.*?) ['‘’′]   (?=[\s\w-]*(?:=|$))
	| (?<value>\S*)
) )?/xu
REGEX;

/** `data-page_size` and `page-size` are the same attribute. */
function attribute_name( string $written ): string {
	return preg_replace( '/^data-/', '', strtr( strtolower( $written ), '_', '-' ) );
}

/** The attributes in the text between a shortcode's name and its `]`. One without a value is `true`. */
function read_shortcode_attributes( string $text ): array {
	// Editors add line breaks to a long shortcode, and links to what looks like an address.
	$text = preg_replace( array( '#<(br|/?p)\b[^<>]*>#i', '#</?(a|span|em|strong|code)\b[^<>]*>#i' ), array( ' ', '' ), $text );
	$text = html_entity_decode( $text, ENT_QUOTES | ENT_HTML5, 'UTF-8' );
	$text = (string) preg_replace( '/[\s\x{a0}\x{200b}]+/u', ' ', $text );
	preg_match_all( SHORTCODE_ATTRIBUTE, $text, $matches, PREG_SET_ORDER );
	$attributes = array();
	foreach ( $matches as $match ) {
		$attributes[ attribute_name( $match['name'] ) ] = $match['value'] ?? true;
	}
	return $attributes;
}

/** The same, from attributes that WordPress or a page builder has already split. */
function rename_shortcode_attributes( $split ): array {
	$attributes = array();
	foreach ( array_filter( (array) $split, 'is_scalar' ) as $name => $value ) {
		$attributes[ attribute_name( is_int( $name ) ? $value : $name ) ] = is_int( $name ) ? true : $value;
	}
	return $attributes;
}
