<?php
// Lets administrators upload every format of listing file. WordPress already takes CSV and XLSX.

namespace MbbWidgets;

defined( 'ABSPATH' ) || exit;

const JSON_START = '/^(\xEF\xBB\xBF)?\s*[[{]/';

/** By extension: the media type, and how such a file starts. */
const UPLOAD_FORMATS = array(
	'json'    => array( 'application/json', JSON_START ),
	'geojson' => array( 'application/geo+json', JSON_START ),
	'tsv'     => array( 'text/tab-separated-values', '/^[^<]*\t/' ),
);

function allow_upload_types( $types ) {
	return current_user_can( 'manage_options' ) ? $types + array_map( fn( $format ) => $format[0], UPLOAD_FORMATS ) : $types;
}
add_filter( 'upload_mimes', __NAMESPACE__ . '\allow_upload_types' );

/** PHP often takes these for plain text, and WordPress refuses a file whose type differs from its name's. */
function accept_listing_upload( $checked, $path, $name ) {
	$ext = strtolower( pathinfo( $name, PATHINFO_EXTENSION ) );
	if ( ! isset( UPLOAD_FORMATS[ $ext ] ) || ! current_user_can( 'manage_options' ) || ! is_readable( $path ) ) {
		return $checked;
	}
	[ $type, $start ] = UPLOAD_FORMATS[ $ext ];
	return preg_match( $start, file_get_contents( $path, false, null, 0, KB_IN_BYTES ) ) ? compact( 'ext', 'type' ) + $checked : $checked;
}
add_filter( 'wp_check_filetype_and_ext', __NAMESPACE__ . '\accept_listing_upload', 10, 3 );
