#!/usr/bin/env perl
# An adapter for `cmils audit --statement`: three statements of the paper, in exact fractions.
#
#     cmils audit --statement "Lemma 3.2" -- perl statements.pl "Lemma 3.2"
use strict;
use warnings;
use JSON::PP;
use List::Util qw(reduce);
use Math::BigRat;

sub exact   { Math::BigRat->new("$_[0]") }
sub numbers { map { exact($_) } @{ $_[0] } }
sub total   { reduce { $a + $b } exact(0), @_ }
sub least   { $_[0] < $_[1] ? $_[0] : $_[1] }

# (14): the demand due in (a, b] that is left when the shares up to period a count 5/2 times.
sub requirement {
    my ( $input, $start, $end ) = @_;
    my $required = exact(0);
    while ( my ( $i, $item ) = each @{ $input->{instance}{items} } ) {
        next unless $start < $item->{due} && $item->{due} <= $end;
        my $early = total( numbers( [ @{ $input->{x}[$i] }[ 0 .. $start - 1 ] ] ) );
        my $left  = 1 - exact('5/2') * $early;
        $required += $left * exact( $item->{demand} ) if $left > 0;
    }
    return $required;
}

my %statements = (
    'Requirements (14)' => sub {
        my ($input) = @_;
        my @rows;
        for my $end ( 1 .. @{ $input->{y} } ) {
            push @rows, map { [ 0 + $_, 0 + $end, requirement( $input, $_, $end )->bstr ] } 0 .. $end - 1;
        }
        return { requirements => \@rows };
    },
    'Knapsack cover inequality' => sub {
        my ($input) = @_;
        my ( $start, $end ) = @{ $input->{interval} };
        my @capacity = ( undef, numbers( $input->{capacity} ) );
        my %taken    = map { $_ => 1 } @{ $input->{taken} };
        my $residual = exact( $input->{requirement} ) - total( @capacity[ keys %taken ] );
        my @coefficients =
          map { $start < $_ && $_ <= $end && !$taken{$_} ? least( $capacity[$_], $residual ) : 0 }
          1 .. $#capacity;
        return { coefficients => [ map { "$_" } @coefficients ], right => "$residual" };
    },
    'Lemma 3.2' => sub {
        my ($input) = @_;
        my ( $start, $end ) = @{ $input->{interval} };
        my @capacity = ( undef, numbers( $input->{instance}{capacity} ) );
        my @y        = ( undef, numbers( $input->{y} ) );
        my %s1       = map { $_ => 1 } @{ $input->{s1} };
        my $residual = requirement( $input, $start, $end ) - total( @capacity[ keys %s1 ] );
        my @s2       = grep { !$s1{$_} } $start + 1 .. $end;
        my $mass     = total( map { least( $capacity[$_], $residual ) * $y[$_] } @s2 );
        return { case => $mass >= $residual ? 'mass' : 'count' };
    },
);

my $statement = $statements{ shift // '' } or die 'name one of: ', join( ', ', sort keys %statements ), "\n";
$| = 1;    # flush each answer
print encode_json( $statement->( decode_json($_) ) ), "\n" while <STDIN>;
